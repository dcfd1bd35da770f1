import java.util.Date;

class Dates {
    int sum(Date date) {
        int sum = date.getYear();
        sum += date.getMonth();
        sum += date.getMonth();
        return sum;
    }
}
